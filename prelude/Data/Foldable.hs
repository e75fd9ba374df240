-- | Folding containers.
module Data.Foldable
  ( module Data.Foldable,
    Foldable (..), concat, concatMap, and, or, any, all, notElem, mapM_, sequence_,
  )
where

import Base

-- | The first element that passes a test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = go (toList t)
  where
    go [] = Nothing
    go (x : xs) = if p x then Just x else go xs

-- | The greatest element by a comparison; of equal ones, the last.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = case someElements "maximumBy" t of
  first : rest -> foldl' (\best x -> if order best x == GT then best else x) first rest

-- | The least element by a comparison; of equal ones, the first.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order t = case someElements "minimumBy" t of
  first : rest -> foldl' (\best x -> if order best x == GT then x else best) first rest

-- | Like foldl, with a function that runs an action.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = go start (toList t)
  where
    go z [] = return z
    go z (x : xs) = f z x >>= \next -> go next xs

-- | Like foldr, with a function that runs an action. The last element's runs first.
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f start t = foldlM (flip f) start (reverse (toList t))

-- | Runs an action for each element, and ignores the results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = go (toList t)
  where
    go [] = pure ()
    go (x : xs) = f x *> go xs

-- | Like traverse_, with the container first.
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

-- | Like mapM_, with the container first.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

-- | Runs the actions in order, and ignores their results.
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = traverse_ id t

-- | A choice among all the computations.
asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t

-- | A choice among all the computations.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t
