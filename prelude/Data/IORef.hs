-- | Variables that actions can change.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef',
    atomicModifyIORef, atomicModifyIORef', atomicWriteIORef,
  )
where

import Base

-- | A variable. Two are equal if they are the same variable.
newtype IORef a = IORef (Cells a)

instance Eq (IORef a) where
  IORef a == IORef b = primEq a b

-- | Makes a variable that holds a value.
newIORef :: a -> IO (IORef a)
newIORef x = fmap IORef (primNewCells 1 x)

-- | What a variable holds.
readIORef :: IORef a -> IO a
readIORef (IORef cells) = primReadCell cells 0

-- | Replaces what a variable holds.
writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef cells) x = primWriteCell cells 0 x

-- | Applies a function to what a variable holds, lazily.
modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \x -> writeIORef ref (f x)

-- | Applies a function to what a variable holds, and evaluates the result.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' ref f = readIORef ref >>= \x -> writeIORef ref $! f x

-- | Applies a function that gives the new contents and a result.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  outcome <- fmap f (readIORef ref)
  writeIORef ref (fst outcome)
  outcome `seq` return (snd outcome)

-- | Like atomicModifyIORef, but evaluates both the new contents and the result.
atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = do
  result <- atomicModifyIORef ref f
  contents <- readIORef ref
  contents `seq` result `seq` return result

-- | The same as writeIORef, since there is only one thread.
atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
