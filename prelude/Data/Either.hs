-- | Functions on values of one of two types.
module Data.Either (module Data.Either, Either (..), either) where

import Base

-- | What is in the Lefts of a list.
lefts :: [Either a b] -> [a]
lefts list = [x | Left x <- list]

-- | What is in the Rights of a list.
rights :: [Either a b] -> [b]
rights list = [y | Right y <- list]

-- | Both lefts and rights.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (first : rest) = case first of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)
  where
    (xs, ys) = partitionEithers rest

-- | Whether a value is a Left.
isLeft :: Either a b -> Bool
isLeft = either (const True) (const False)

-- | Whether a value is a Right.
isRight :: Either a b -> Bool
isRight = either (const False) (const True)

-- | What is in a Left, or a default for a Right.
fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

-- | What is in a Right, or a default for a Left.
fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
