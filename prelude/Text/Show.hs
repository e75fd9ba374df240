-- | Showing values as text.
module Text.Show (ShowS, Show (..), shows, showChar, showString, showParen, showListWith) where

import Base

-- | Shows a list in brackets, given a way to show its elements.
showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith element list = showChar '[' . separated . showChar ']'
  where
    separated = foldr (.) id (drop 1 (concatMap (\x -> [showChar ',', element x]) list))
