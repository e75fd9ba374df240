-- | The functor and monad with no effect.
module Data.Functor.Identity (Identity (..)) where

import Base

-- | A value, and nothing more.
newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) = showApplied "Identity" d x

instance Read a => Read (Identity a) where
  readsPrec = readApplied "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x

instance Semigroup a => Semigroup (Identity a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

instance Num a => Num (Identity a) where
  Identity x + Identity y = Identity (x + y)
  Identity x - Identity y = Identity (x - y)
  Identity x * Identity y = Identity (x * y)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger
