-- | A layer that collects an output from every step.
module Control.Monad.Trans.Writer where

import Base
import Control.Monad.Fix
import Control.Monad.Trans
import Data.Functor.Identity

-- | An action that gives a result and an output.
newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

-- | A computation with an output, and no other effect.
type Writer w = WriterT w Identity

instance Eq (m (a, w)) => Eq (WriterT w m a) where
  WriterT a == WriterT b = a == b

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec d (WriterT m) = showApplied "WriterT" d m

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ ~(x, w) -> (f x, w)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f (WriterT m) = foldMap (f . fst) m

instance Traversable m => Traversable (WriterT w m) where
  traverse f (WriterT m) = fmap WriterT (traverse (\(x, w) -> fmap (,w) (f x)) m)

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT mf <*> WriterT ma = WriterT (liftA2 (\ ~(f, w) ~(x, w') -> (f x, w <> w')) mf ma)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= next = WriterT $ do
    ~(x, w) <- runWriterT m
    ~(y, w') <- runWriterT (next x)
    return (y, w <> w')

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT a <|> WriterT b = WriterT (a <|> b)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

-- | The result and the output.
runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

-- | The output.
execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

-- | Changes the result and the output.
mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter f = mapWriterT (fmap f)

-- | Like execWriter, in the inner monad.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = liftM snd (runWriterT m)

-- | Changes the inner action.
mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f m = WriterT (f (runWriterT m))

-- | The step with this result and this output.
writer :: Monad m => (a, w) -> WriterT w m a
writer outcome = WriterT (return outcome)

-- | Adds to the output.
tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

-- | Runs a computation, and adds its output to its result.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Like listen, with a function of the output.
listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (liftM (\ ~(x, w) -> ((x, f w), w)))

-- | Runs a computation that also gives a function, and applies that to its output.
pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (liftM (\ ~((x, f), w) -> (x, f w)))

-- | Runs a computation, and changes its output.
censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (liftM (\ ~(x, w) -> (x, f w)))
