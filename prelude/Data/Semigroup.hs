-- | Semigroups, and wrappers that choose one for a type.
module Data.Semigroup
  ( module Data.Semigroup,
    module Internal.Wrappers,
    Semigroup (..), Endo (..), stimesMonoid,
  )
where

import Base
import Data.Bifunctor (Bifunctor (bimap))
import Internal.Wrappers

-- | Ordered values, as a semigroup that keeps the least.
newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Num a => Num (Min a) where
  Min x + Min y = Min (x + y)
  Min x - Min y = Min (x - y)
  Min x * Min y = Min (x * y)
  abs (Min x) = Min (abs x)
  signum (Min x) = Min (signum x)
  fromInteger n = Min (fromInteger n)

instance Applicative Min where
  pure = Min
  (<*>) = ap

instance Monad Min where
  Min x >>= f = f x

-- | Ordered values, as a semigroup that keeps the greatest.
newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Num a => Num (Max a) where
  Max x + Max y = Max (x + y)
  Max x - Max y = Max (x - y)
  Max x * Max y = Max (x * y)
  abs (Max x) = Max (abs x)
  signum (Max x) = Max (signum x)
  fromInteger n = Max (fromInteger n)

instance Applicative Max where
  pure = Max
  (<*>) = ap

instance Monad Max where
  Max x >>= f = f x

-- | Any values, as a semigroup that keeps the first.
newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x

instance Applicative First where
  pure = First
  First f <*> x = fmap f x

-- | Any values, as a semigroup that keeps the last.
newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y

instance Applicative Last where
  pure = Last
  Last f <*> x = fmap f x

-- | A pair that is compared by its first part alone.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max a b = if a >= b then a else b

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

-- | The value that comes with the least key.
type ArgMin a b = Min (Arg a b)

-- | The value that comes with the greatest key.
type ArgMax a b = Max (Arg a b)

-- | Defines stimes for a semigroup in which x <> x is x.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x
  | n <= 0 = errorWithoutStackTrace "stimesIdempotent: positive multiplier expected"
  | otherwise = x

-- | Defines stimes for a monoid in which x <> x is x.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x
  | n < 0 = errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  | otherwise = if n == 0 then mempty else x

-- | Combines so many copies of a value, which may be none.
mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = stimesMonoid n x

-- | Combines a value with itself without end.
cycle1 :: Semigroup m => m -> m
cycle1 x = let xs = x <> xs in xs

-- | A value as the function that puts it in front.
diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)
