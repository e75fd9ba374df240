-- The functions on lists, with their laziness.
import Control.Exception
import Data.Either
import Data.Function
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Maybe
import Data.Ord

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print (permutations "abcd", subsequences "abc", transpose ["abc", "", "d", "efgh"])
  print (inits "ab", tails "ab", group "aabccc", groupBy (<) [1, 2, 3, 2, 0, 0, 3], intercalate ", " ["a", "b"])
  print (nub [3, 1, 3, 2, 1], nubBy (<) [3, 1, 4, 1, 5, 0], [1, 2, 1, 3] \\ [1, 3], delete 1 [2, 1, 1])
  print (union [1, 1, 2] [3, 2, 3], intersect [1, 1, 2, 3] [3, 1], insert 3 [1, 3, 5], deleteBy (<) 2 [1, 2, 3, 4])
  let pairs = zip (map (`mod` 3) [7, 2, 9, 4, 4, 8, 3, 1]) "abcdefgh"
  print (sortBy (comparing fst) pairs, sortOn (Down . fst) pairs, sortBy (\_ _ -> GT) "abcde")
  print (maximumBy (comparing fst) pairs, minimumBy (compare `on` fst) pairs, partition (even . fst) pairs)
  print [[f part "haskell" | part <- ["", "has", "ell", "sk", "hl", "haskells"]] | f <- [isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf]]
  print (stripPrefix "a" "ab", dropWhileEnd (== ' ') "a b  ", elemIndex 'c' "abc", findIndices odd [1, 2, 3])
  print (scanl (+) 0 [1, 2], scanl1 (-) [5, 1], scanr (-) 0 [1, 2], scanr1 (-) [1, 2, 3], scanl' (*) 1 [2, 3])
  print (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3], mapAccumR (\s x -> (s + x, s)) 0 [1, 2, 3])
  print (unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) 1, uncons "a", splitAt (-1) "ab")
  print (zip4 "ab" "cd" "ef" "g", unzip3 [(1, 'a', "x")], zipWith3 zip3 ["a"] ["b"] ["c"], lookup 2 [(2, 1), (2, 3)])
  print (genericLength "abc" / 2, genericTake 2 "abc", genericSplitAt 1 "ab", genericIndex "abc" 2, genericReplicate 2 'x')
  print (catMaybes [Just 1, Nothing], mapMaybe listToMaybe ["a", ""], partitionEithers [Left 1, Right 'a'])
  print (take 3 (map (take 3) (permutations [1 ..])), take 4 (subsequences [1 ..]), take 3 (inits [1 ..]))
  print (take 2 (nub (cycle [1, 2])), take 2 (fst (partition even [1 ..])), take 2 (fst (unzip (zip [1 ..] [1 ..]))))
  print (take 2 (snd (mapAccumL (\s x -> (s + x, s)) 0 [1 ..])), take 2 (head (transpose (repeat "a"))))
  print (take 2 (head (lines ('a' : 'b' : undefined))), take 1 (intersperse ',' ('a' : undefined)), zip "" undefined :: [(Char, ())])
  print (take 0 undefined :: [()], length [undefined, undefined], head (scanl undefined 1 undefined), take 2 (head (group (repeat 1))))
  print (foldr (\x _ -> x) 0 [1 ..], foldl (\_ x -> x) 0 [undefined, 1], or (repeat True), take 1 (dropWhileEnd even [1 ..]))
  let numbers = 3 :| [1, 2]
  print (NonEmpty.sort numbers, NonEmpty.group "aab", NonEmpty.groupAllWith even [1 .. 5], numbers <> numbers)
  print (numbers >>= \x -> x :| [0], NonEmpty.nonEmpty "", sum numbers, NonEmpty.zip numbers (NonEmpty.repeat 'a'))
  mapM_ failure [head [], last [], [1] !! 1, [1] !! (-1), maximum [], minimum [], foldr1 (+) [], foldl1 (+) []]
  mapM_ failure [tail [], init [], cycle []]
  mapM_ failure [fromJust Nothing, maximum Nothing, maximumBy compare [], foldl1' (+) [], read "x", undefined :: Int]
