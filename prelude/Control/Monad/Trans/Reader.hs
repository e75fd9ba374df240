-- | A layer that gives every step the same environment.
module Control.Monad.Trans.Reader where

import Base
import Control.Monad.Fix
import Control.Monad.Trans
import Data.Functor.Identity

-- | A function from an environment to an action.
newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

-- | A computation with an environment, and no other effect.
type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  mf <*> ma = ReaderT (\r -> runReaderT mf r <*> runReaderT ma r)
  ma *> mb = ReaderT (\r -> runReaderT ma r *> runReaderT mb r)

instance Monad m => Monad (ReaderT r m) where
  m >>= next = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (next x) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  a <|> b = ReaderT (\r -> runReaderT a r <|> runReaderT b r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\x -> runReaderT (f x) r))

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (\_ -> m)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)

-- | The result, in an environment.
runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

-- | Changes the result.
mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

-- | Runs a computation in an environment that is made from the present one.
withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

-- | Changes the inner action.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (\r -> f (runReaderT m r))

-- | Runs a computation in an environment that is made from the present one.
withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f m = ReaderT (\r -> runReaderT m (f r))

-- | A function of the environment.
reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))
asks = reader

-- | The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT return

-- | Runs a computation in a changed environment.
local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT
