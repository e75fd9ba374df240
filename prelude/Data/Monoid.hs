-- | Monoids, and wrappers that choose one for a type.
module Data.Monoid
  ( module Data.Monoid,
    Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..),
  )
where

import Base
import Internal.Wrappers

-- | Maybe, as a monoid that keeps the first Just.
newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesMonoid

instance Monoid (First a) where
  mempty = First Nothing

instance Applicative First where
  pure = First . Just
  (<*>) = ap

instance Monad First where
  First m >>= f = First (m >>= getFirst . f)

-- | Maybe, as a monoid that keeps the last Just.
newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

instance Applicative Last where
  pure = Last . Just
  (<*>) = ap

instance Monad Last where
  Last m >>= f = Last (m >>= getLast . f)

-- | Computations, as a monoid under (<|>).
newtype Alt f a = Alt {getAlt :: f a}
  deriving (Functor, Foldable, Traversable)

instance Eq (f a) => Eq (Alt f a) where
  Alt x == Alt y = x == y

instance Ord (f a) => Ord (Alt f a) where
  compare (Alt x) (Alt y) = compare x y

instance Applicative f => Applicative (Alt f) where
  pure = Alt . pure
  Alt f <*> Alt x = Alt (f <*> x)

instance Monad f => Monad (Alt f) where
  Alt x >>= f = Alt (x >>= getAlt . f)

instance Show (f a) => Show (Alt f a) where
  showsPrec d (Alt x) = showParen (d > 10) (showString "Alt {getAlt = " . shows x . showChar '}')

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

-- | Computations, as a monoid that runs both and combines their results.
newtype Ap f a = Ap {getAp :: f a}
  deriving (Functor, Foldable, Traversable)

instance Eq (f a) => Eq (Ap f a) where
  Ap x == Ap y = x == y

instance Ord (f a) => Ord (Ap f a) where
  compare (Ap x) (Ap y) = compare x y

instance Applicative f => Applicative (Ap f) where
  pure = Ap . pure
  Ap f <*> Ap x = Ap (f <*> x)

instance Monad f => Monad (Ap f) where
  Ap x >>= f = Ap (x >>= getAp . f)

instance Show (f a) => Show (Ap f a) where
  showsPrec d (Ap x) = showParen (d > 10) (showString "Ap {getAp = " . shows x . showChar '}')

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)
