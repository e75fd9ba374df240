-- | Monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

import Base

-- | Layers that add an effect to any monad.
class MonadTrans t where
  -- | Runs an action of the monad under this layer.
  lift :: Monad m => m a -> t m a
