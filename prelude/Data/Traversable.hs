-- | Traversing containers.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault,
  )
where

import Base

-- | Like traverse, with the container first.
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

-- | Like mapM, with the container first.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

-- | Maps from the left, handing a state from each element to the next.
mapAccumL :: Traversable t => (a -> b -> (a, c)) -> a -> t b -> (a, t c)
mapAccumL f start t = rightwards (traverse (\x -> Rightwards (\s -> f s x)) t) start

-- | Maps from the right, handing a state from each element to the one before.
mapAccumR :: Traversable t => (a -> b -> (a, c)) -> a -> t b -> (a, t c)
mapAccumR f start t = leftwards (traverse (\x -> Leftwards (\s -> f s x)) t) start

-- | Defines fmap by traverse.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = traverse (\x () -> f x) t ()

-- | Defines foldMap by traverse.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = fst (rightwards (traverse (\x -> Rightwards (\s -> (s <> f x, ()))) t) mempty)

newtype Rightwards s a = Rightwards {rightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f (Rightwards step) = Rightwards (\s -> let (s', x) = step s in (s', f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f (Rightwards first) (Rightwards second) = Rightwards $ \s ->
    let (s', x) = first s
        (s'', y) = second s'
     in (s'', f x y)

newtype Leftwards s a = Leftwards {leftwards :: s -> (s, a)}

instance Functor (Leftwards s) where
  fmap f (Leftwards step) = Leftwards (rightwards (fmap f (Rightwards step)))

instance Applicative (Leftwards s) where
  pure x = Leftwards (\s -> (s, x))
  liftA2 f (Leftwards first) (Leftwards second) =
    Leftwards (rightwards (liftA2 (flip f) (Rightwards second) (Rightwards first)))
