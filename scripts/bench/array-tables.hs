-- Dynamic programming in lazy arrays, a sieve, and products of matrices.
import Data.Array
import Data.List (transpose)

commonLength :: Eq a => [a] -> [a] -> Int
commonLength xs ys = table ! (0, 0)
  where
    (n, m) = (length xs, length ys)
    table = array ((0, 0), (n, m))
      ([((i, m), 0) | i <- [0 .. n]] ++ [((n, j), 0) | j <- [0 .. m - 1]]
        ++ [((i, j), cell x y i j) | (x, i) <- zip xs [0 ..], (y, j) <- zip ys [0 ..]])
    cell x y i j
      | x == y = 1 + table ! (i + 1, j + 1)
      | otherwise = max (table ! (i + 1, j)) (table ! (i, j + 1))

primeCount :: Int -> Int
primeCount n = length (filter id (elems marks))
  where
    marks = accumArray (\_ new -> new) True (2, n)
      [(k, False) | p <- takeWhile (\p -> p * p <= n) [2 ..], k <- [p * p, p * p + p .. n]]

times :: Num a => [[a]] -> [[a]] -> [[a]]
times a b = [[sum (zipWith (*) row column) | column <- columns] | row <- a]
  where columns = transpose b

main :: IO ()
main = do
  print (commonLength (concatMap show [1 .. 230]) (concatMap show [500, 497 .. 1]))
  print (primeCount 300000)
  let a = [[fromIntegral (i * j `mod` 7) / 200 | j <- [1 .. 60]] | i <- [1 .. 60 :: Int]] :: [[Double]]
  print (round (sum (map sum (iterate (times a) a !! 12))) :: Integer)
