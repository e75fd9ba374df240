-- The representation that Control.Monad.ST and Data.STRef share.
module Internal.ST (ST (..)) where

import Base

-- | A computation that changes variables of its own, and has no other effect.
newtype ST s a = ST (IO a)
  deriving (Functor)

instance Applicative (ST s) where
  pure x = ST (pure x)
  ST mf <*> ST ma = ST (mf <*> ma)
  ST ma *> ST mb = ST (ma *> mb)

instance Monad (ST s) where
  ST m >>= next = ST (m >>= \x -> case next x of ST rest -> rest)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace
