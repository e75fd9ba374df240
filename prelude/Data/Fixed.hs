-- | Division with a remainder, for numbers that need not be whole.
module Data.Fixed (div', mod', divMod') where

import Base

-- | Like div, for any real numbers.
div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

-- | Like mod, for any real numbers.
mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

-- | Both div' and mod'.
divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = (div' n d, mod' n d)
