-- Time spent mostly in the list library, which GHCi runs as native code.
import Data.List

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> x * 6364136223846793005 + 1442695040888963407)

quicksort :: Ord a => [a] -> [a]
quicksort [] = []
quicksort (p : xs) = quicksort [x | x <- xs, x < p] ++ [p] ++ quicksort [x | x <- xs, x >= p]

main :: IO ()
main = do
  let xs = map (`mod` 100000) (take 100000 (randoms 1))
  print (sort xs == quicksort xs, length (group (sort xs)))
  print (length (nub (take 3000 xs)))
  print (length (filter (\p -> head p < last p) (permutations [1 .. 9])))
  print (maximum (map sum (subsequences [1 .. 18])))
  print (sum (map read (words (unwords (map show (take 20000 xs))))) :: Int)
  print (length (concatMap (show . sqrt . fromIntegral) (take 20000 xs)))
