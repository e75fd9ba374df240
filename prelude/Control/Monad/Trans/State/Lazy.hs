-- | A layer that hands a state from each step to the next. A step runs only when it is needed.
module Control.Monad.Trans.State.Lazy where

import Base
import Control.Monad.Fix
import Control.Monad.Trans
import Data.Functor.Identity

-- | A function from a state to an action that gives a result and a new state.
newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

-- | A computation with a state, and no other effect.
type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (\s -> fmap (\ ~(x, s') -> (f x, s')) (runStateT m s))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  (<*>) = ap
  liftA2 f ma mb = ma >>= \x -> mb >>= \y -> pure (f x y)
  ma *> mb = ma >>= \_ -> mb

instance Monad m => Monad (StateT s m) where
  m >>= next = StateT (\s -> runStateT m s >>= \ ~(x, s') -> runStateT (next x) s')

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  a <|> b = StateT (\s -> runStateT a s `mplus` runStateT b s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\outcome -> runStateT (f (fst outcome)) s))

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> m >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)

-- | The result and the final state, from a first state.
runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

-- | The result, from a first state.
evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

-- | The final state, from a first state.
execState :: State s a -> s -> s
execState m s = snd (runState m s)

-- | Changes the result and the final state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

-- | Changes the state before a computation runs.
withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- | Like evalState, in the inner monad.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \ ~(x, _) -> return x

-- | Like execState, in the inner monad.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \ ~(_, s') -> return s'

-- | Changes the inner action.
mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)

-- | Changes the state before a computation runs.
withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

-- | The step that a function from a state to a result and a new state describes.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

-- | The state.
get :: Monad m => StateT s m s
get = state (\s -> (s, s))

-- | Replaces the state.
put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

-- | Applies a function to the state.
modify :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))

-- | Like modify, but evaluates the new state.
modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = get >>= \s -> put $! f s

-- | A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))
