-- | Monads that are built on IO.
module Control.Monad.IO.Class (MonadIO (..)) where

import Base

-- | Monads in which an IO action can be run.
class Monad m => MonadIO m where
  -- | Runs an IO action, through all the layers above it.
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO action = action
