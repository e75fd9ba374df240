-- | Exact fractions.
module Data.Ratio (module Data.Ratio, Ratio, Rational, (%)) where

import Base

-- | The top of a fraction in its lowest terms.
numerator :: Ratio a -> a
numerator (n :% _) = n

-- | The bottom of a fraction in its lowest terms, which is positive.
denominator :: Ratio a -> a
denominator (_ :% d) = d

-- | The simplest fraction within a distance (the second argument) of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance = simplest (centre - margin) (centre + margin)
  where
    centre = toRational x
    margin = abs (toRational distance)
    simplest :: Rational -> Rational -> Rational
    simplest low high
      | high < 0 = negate (simplest (negate high) (negate low))
      | low <= 0 = 0
      | whole == low = low
      | whole + 1 <= high = whole + 1
      | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
      where
        whole = fromInteger (floor low)
