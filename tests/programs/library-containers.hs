-- Maps, sets and arrays.
import Control.Exception
import Data.Array
import Data.List (foldl', nub, sort)
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\n -> (n * 1103515245 + 12345) `mod` 2147483648)

-- Whether every operation on two random sets gives a sound tree with the right elements.
agrees :: Int -> Bool
agrees seed = and [Set.valid s && Set.toList s == sort (nub list) | (s, list) <- outcomes]
  where
    xs = map (`mod` 150) (take (seed * 7 `mod` 90) (randoms seed))
    ys = map (`mod` 100) (take (seed * 13 `mod` 50) (randoms (seed + 1)))
    (a, b) = (Set.fromList xs, Set.fromList ys)
    outcomes =
      [ (Set.union a b, xs ++ ys),
        (Set.intersection a b, filter (`elem` ys) xs),
        (a Set.\\ b, filter (`notElem` ys) xs),
        (foldl' (flip Set.delete) a ys, filter (`notElem` ys) xs),
        (Set.filter even a, filter even xs),
        (fst (Set.split 60 a), filter (< 60) xs),
        (Set.drop 9 a, drop 9 (sort (nub xs))),
        (Set.fromAscList (sort xs), xs)
      ]

main :: IO ()
main = do
  print (all agrees [1 .. 40])
  let m = Map.fromList (zip [5, 1, 3, 7, 3] (words "a b c d e"))
      n = Map.fromListWith (++) [(3, "x"), (4, "y"), (3, "z")]
  print (m, Just n, m Map.! 3, m Map.!? 4, Map.findWithDefault "" 9 m, Map.size m, concat m)
  print (m <> n, Map.unionWith (++) m n, Map.intersectionWith (,) m n, m Map.\\ n, Map.unionsWith (++) [n, n])
  print (Map.insertWith (++) 1 "new" m, Map.adjust reverse 3 n, Map.alter (const Nothing) 1 m, Map.update (const Nothing) 4 n)
  print (Map.insertLookupWithKey (\_ a b -> a ++ b) 3 "!" n, Map.updateLookupWithKey (\_ -> Just . take 1) 3 n)
  print [(Map.lookupLT k m, Map.lookupLE k m, Map.lookupGT k m, Map.lookupGE k m) | k <- [0, 3, 8]]
  print (Map.mapKeys (`div` 4) m, Map.mapKeysWith (++) (`div` 4) m, Map.mapAccum (\s x -> (s ++ x, s)) "" m)
  print (Map.partitionWithKey (\k _ -> k > 3) m, Map.splitLookup 3 m, Map.mapEither (\x -> if x < "c" then Left x else Right 0) m)
  print (Map.minViewWithKey m, Map.maxView m, Map.elemAt 1 m, Map.findIndex 5 m, Map.deleteAt 0 m, Map.updateMax (Just . ('!' :)) m)
  print (Map.foldrWithKey (\k x r -> show k ++ x ++ r) "" m, Map.foldl (++) "" m, Map.toDescList m, Map.keysSet m)
  print (Map.restrictKeys m (Set.fromList [1, 2]), Map.isSubmapOf (Map.take 2 m) m, Map.fromAscListWith (++) [(1, "a"), (1, "b")])
  print (Map.fromDescListWith (++) [(2, "a"), (2, "b"), (1, "c")], compare m n, Map.spanAntitone (< 4) m)
  traverse (\x -> length x <$ putStr x) m >>= print
  print (Map.size (Map.map (\_ -> undefined) m), Strict.toList (Strict.insertWith (+) 'a' 1 (Strict.singleton 'a' 2)))
  let s = Set.fromList "mississippi"
  print (s, Set.map succ s, Set.powerSet (Set.fromList [1, 2, 3]), Set.cartesianProduct s (Set.singleton 1))
  print (Set.minView s, Set.splitMember 'm' s, Set.isSubsetOf (Set.fromList "is") s, maximum s, foldr (:) [] s)
  let table = listArray ((0, 'a'), (1, 'c')) [1 ..] :: Array (Int, Char) Int
      fibs = array (0, 50) ((0, 0) : (1, 1) : [(i, fibs ! (i - 1) + fibs ! (i - 2)) | i <- [2 .. 50]])
  print (table, fibs ! 50, bounds table, sum table, Just (fmap negate table // [((0, 'b'), 0)]))
  print (accumArray (flip (:)) [] (False, True) [(even i, i) | i <- [1 .. 5]], ixmap (1, 2) (\i -> (1, "xab" !! i)) table)
  print (range ((0, 0, 0), (1, 0, 1)), index ((1, 1), (3, 4)) (2, 3), rangeSize (5, 1), listArray (1, 0) "")
  mapM_ failure [m Map.! 2, snd (Map.findMin (Map.empty :: Map.Map Int String)), snd (Map.elemAt 9 m)]
  mapM_ failure [Strict.insert 1 (error "evaluated") m, Strict.adjust (\_ -> error "evaluated") 1 m, Map.insert 1 undefined m]
  mapM_ failure [table ! (2, 'a'), listArray (0, 2 :: Int) [1] ! 3, listArray (0, 2) [1] ! 2, listArray (0, 2) [1] ! 7, listArray ('a', 'b') [] ! 'z']
