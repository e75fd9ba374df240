-- The zips of four lists and more, for Data.List.
module Internal.Zips where

import Base

-- | Like zipWith, for four lists.
zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 f l1 l2 l3 l4 = zipWith ($) (zipWith3 f l1 l2 l3) l4

-- | Like zip, for four lists.
zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

-- | Like unzip, for four lists.
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr add ([], [], [], [])
  where
    add (x1, x2, x3, x4) ~(l1, l2, l3, l4) =
      (x1 : l1, x2 : l2, x3 : l3, x4 : l4)

-- | Like zipWith, for five lists.
zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 f l1 l2 l3 l4 l5 = zipWith ($) (zipWith4 f l1 l2 l3 l4) l5

-- | Like zip, for five lists.
zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

-- | Like unzip, for five lists.
unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr add ([], [], [], [], [])
  where
    add (x1, x2, x3, x4, x5) ~(l1, l2, l3, l4, l5) =
      (x1 : l1, x2 : l2, x3 : l3, x4 : l4, x5 : l5)

-- | Like zipWith, for six lists.
zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 f l1 l2 l3 l4 l5 l6 = zipWith ($) (zipWith5 f l1 l2 l3 l4 l5) l6

-- | Like zip, for six lists.
zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

-- | Like unzip, for six lists.
unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where
    add (x1, x2, x3, x4, x5, x6) ~(l1, l2, l3, l4, l5, l6) =
      (x1 : l1, x2 : l2, x3 : l3, x4 : l4, x5 : l5, x6 : l6)

-- | Like zipWith, for seven lists.
zipWith7 ::
  (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 f l1 l2 l3 l4 l5 l6 l7 = zipWith ($) (zipWith6 f l1 l2 l3 l4 l5 l6) l7

-- | Like zip, for seven lists.
zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

-- | Like unzip, for seven lists.
unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr add ([], [], [], [], [], [], [])
  where
    add (x1, x2, x3, x4, x5, x6, x7) ~(l1, l2, l3, l4, l5, l6, l7) =
      (x1 : l1, x2 : l2, x3 : l3, x4 : l4, x5 : l5, x6 : l6, x7 : l7)
