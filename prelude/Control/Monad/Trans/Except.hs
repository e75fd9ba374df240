-- | A layer in which a step can fail with an error, and so skip the rest.
module Control.Monad.Trans.Except where

import Base
import Control.Monad.Trans
import Data.Functor.Identity

-- | An action that gives an error or a result.
newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable)

-- | A computation that may fail, and has no other effect.
type Except e = ExceptT e Identity

instance Eq (m (Either e a)) => Eq (ExceptT e m a) where
  ExceptT a == ExceptT b = a == b

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec d (ExceptT m) = showApplied "ExceptT" d m

instance Monad m => Applicative (ExceptT e m) where
  pure x = except (Right x)
  (<*>) = ap
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= next = ExceptT $ m >>= \case
    Left e -> return (Left e)
    Right x -> runExceptT (next x)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  a <|> b = a `catchE` \e -> withExceptT (e <>) b

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (liftM Right m)

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO action = lift (liftIO action)

-- | The error or the result, in the inner monad.
runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

-- | The error or the result.
runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

-- | The step with this error or result.
except :: Monad m => Either e a -> ExceptT e m a
except outcome = ExceptT (return outcome)

-- | Changes the error or result.
mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept f = mapExceptT (fmap f)

-- | Changes the error.
withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

-- | Changes the inner action.
mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f (ExceptT m) = ExceptT (f m)

-- | Changes the error.
withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

-- | Fails with an error.
throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

-- | Runs a computation and, if it fails, a handler.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))
