-- | Functions on values that may be missing.
module Data.Maybe (module Data.Maybe, Maybe (..), maybe) where

import Base

-- | Whether there is a value.
isJust :: Maybe a -> Bool
isJust Nothing = False
isJust (Just _) = True

-- | Whether the value is missing.
isNothing :: Maybe a -> Bool
isNothing m = not (isJust m)

-- | The value, which must be there.
fromJust :: Maybe a -> a
fromJust Nothing = error "Maybe.fromJust: Nothing"
fromJust (Just x) = x

-- | The value, or a default if it is missing.
fromMaybe :: a -> Maybe a -> a
fromMaybe fallback Nothing = fallback
fromMaybe _ (Just x) = x

-- | The first element of a list, if it has one.
listToMaybe :: [a] -> Maybe a
listToMaybe [] = Nothing
listToMaybe (x : _) = Just x

-- | A list of the value, or an empty one.
maybeToList :: Maybe a -> [a]
maybeToList Nothing = []
maybeToList (Just x) = [x]

-- | The values that are there.
catMaybes :: [Maybe a] -> [a]
catMaybes list = [x | Just x <- list]

-- | Applies a function to every element, and keeps the results that are there.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ [] = []
mapMaybe f (x : xs) = case f x of
  Nothing -> mapMaybe f xs
  Just y -> y : mapMaybe f xs
