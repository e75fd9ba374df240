-- | The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Base

-- | A type that has no values.
data Void

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Semigroup Void where
  v <> _ = v

-- | From what cannot exist, anything follows.
absurd :: Void -> a
absurd v = v `seq` error "Data.Void.absurd"

-- | A container of what cannot exist is a container of anything.
vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
