-- | Monads that can fail with an error, in any of their layers.
module Control.Monad.Error.Class where

import Base
import Control.Monad.Trans.Except (catchE, throwE)
import qualified Control.Monad.Trans.State.Strict as Strict
import Internal.Transformers

-- | Monads with errors of type e.
class Monad m => MonadError e m | m -> e where
  -- | Fails with an error.
  throwError :: e -> m a
  -- | Runs a computation and, if it fails, a handler.
  catchError :: m a -> (e -> m a) -> m a

-- | Fails on a Left, and gives what is in a Right.
liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

instance MonadError e (Either e) where
  throwError = Left
  catchError outcome handler = either handler Right outcome

instance MonadError () Maybe where
  throwError () = Nothing
  catchError outcome handler = outcome <|> handler ()

instance MonadError IOException IO where
  throwError = ioError
  catchError = catch

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError e = lift (throwError e)
  catchError m handler = ReaderT (\r -> runReaderT m r `catchError` \e -> runReaderT (handler e) r)

instance MonadError e m => MonadError e (StateT s m) where
  throwError e = lift (throwError e)
  catchError m handler = StateT (\s -> runStateT m s `catchError` \e -> runStateT (handler e) s)

instance MonadError e m => MonadError e (Strict.StateT s m) where
  throwError e = lift (throwError e)
  catchError m handler = Strict.StateT $ \s ->
    Strict.runStateT m s `catchError` \e -> Strict.runStateT (handler e) s

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError e = lift (throwError e)
  catchError m handler = WriterT (runWriterT m `catchError` (runWriterT . handler))

instance MonadError e m => MonadError e (MaybeT m) where
  throwError e = lift (throwError e)
  catchError m handler = MaybeT (runMaybeT m `catchError` (runMaybeT . handler))
