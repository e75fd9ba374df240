-- | Actions that use their own results.
module Control.Monad.Fix (MonadFix (..), fix) where

import Base
import Data.Function (fix)
import Data.Functor.Identity

-- | Monads in which an action can be given its own result, as long as it uses that lazily.
class Monad m => MonadFix m where
  -- | Runs an action once, giving it its own result.
  mfix :: (a -> m a) -> m a

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Maybe where
  mfix f = fix (f . maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> errorWithoutStackTrace "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance MonadFix IO where
  mfix f = do
    cell <- primNewCells 1 (throw NonTermination)
    result <- primInterleaveIO (primReadCell cell 0) >>= f
    result <$ primWriteCell cell 0 result
