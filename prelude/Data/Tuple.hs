-- | Functions on pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

import Base

-- | Exchanges the parts of a pair.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
