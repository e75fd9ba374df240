-- | The variables of Control.Monad.ST.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Base
import Data.IORef
import Internal.ST

-- | A variable. Two are equal if they are the same variable.
newtype STRef s a = STRef (IORef a)
  deriving (Eq)

-- | Makes a variable that holds a value.
newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (fmap STRef (newIORef x))

-- | What a variable holds.
readSTRef :: STRef s a -> ST s a
readSTRef (STRef ref) = ST (readIORef ref)

-- | Replaces what a variable holds.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef ref) x = ST (writeIORef ref x)

-- | Applies a function to what a variable holds; the second evaluates the result.
modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef ref) f = ST (modifyIORef ref f)
modifySTRef' (STRef ref) f = ST (modifyIORef' ref f)
