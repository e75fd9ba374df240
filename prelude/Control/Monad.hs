-- | Functions for any monad.
module Control.Monad
  ( module Control.Monad,
    Functor (..), Monad (..), MonadFail (..), MonadPlus (..), (=<<),
    mapM, mapM_, forM, forM_, sequence, sequence_, msum, void, liftM, ap,
  )
where

import Base
import Data.Foldable (foldlM, forM_, msum, sequenceA_)
import Data.Functor (void)
import Data.Traversable (forM)

infixl 4 <$!>
infixr 1 >=>, <=<

-- | Runs an action if a condition holds.
when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

-- | Runs an action unless a condition holds.
unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action

-- | Fails unless a condition holds.
guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

-- | Runs an action, and then the action that it gives.
join :: Monad m => m (m a) -> m a
join mma = mma >>= id

-- | Repeats an action without end.
forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop

-- | Composes two functions that run actions, from left to right.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \x -> f x >>= g

-- | Composes two functions that run actions, from right to left.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

-- | Like (<$>), but evaluates the result.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> ma = ma >>= \x -> return $! f x

-- | Fails unless the result passes a test.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p ma = ma >>= \x -> if p x then return x else mzero

-- | Like filter, with a test that runs an action.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ [] = pure []
filterM p (x : xs) = liftA2 (\keep rest -> if keep then x : rest else rest) (p x) (filterM p xs)

-- | Like foldl, with a function that runs an action.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = foldlM f start t

-- | Like foldM, but ignores the result.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start t = foldlM f start t >> return ()

-- | Runs an action so many times, and collects the results.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM n action = if n <= 0 then pure [] else liftA2 (:) action (replicateM (n - 1) action)

-- | Runs an action so many times, and ignores the results.
replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ n action = if n <= 0 then pure () else action *> replicateM_ (n - 1) action

-- | Like zipWith, with a function that runs an action.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)

-- | Like zipWithM, but ignores the results.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

-- | Runs an action for each element, and collects each half of the results.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

-- | Runs two actions, and combines their results with a function.
liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = ma >>= \x -> liftM (f x) mb

-- | Like liftM2, for three actions.
liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \x -> liftM2 (f x) mb mc

-- | Like liftM2, for four actions.
liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \x -> liftM3 (f x) mb mc md

-- | Like liftM2, for five actions.
liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \x -> liftM4 (f x) mb mc md me
