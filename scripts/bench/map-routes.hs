-- Shortest routes over a grid with Data.Map and Data.Set, and a table of word counts.
import Data.List (foldl', sortBy)
import qualified Data.Map as Map
import Data.Ord (comparing)
import qualified Data.Set as Set

type Place = (Int, Int)

grid :: Int -> Map.Map Place [(Place, Int)]
grid n = Map.fromList [((x, y), exits x y) | x <- [1 .. n], y <- [1 .. n]]
  where
    exits x y =
      [ ((a, b), 1 + (a * 7 + b * 13) `mod` 9)
      | (a, b) <- [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
      , a >= 1 && a <= n && b >= 1 && b <= n ]

dijkstra :: Ord a => Map.Map a [(a, Int)] -> a -> Map.Map a Int
dijkstra graph start = go (Set.singleton (0, start)) Map.empty
  where
    go queue done = case Set.minView queue of
      Nothing -> done
      Just ((cost, place), rest)
        | place `Map.member` done -> go rest done
        | otherwise ->
            let push q (next, step) = Set.insert (cost + step, next) q
             in go (foldl' push rest (graph Map.! place)) (Map.insert place cost done)

main :: IO ()
main = do
  let costs = dijkstra (grid 160) (1, 1)
  print (Map.size costs, maximum (Map.elems costs))
  let counts = Map.fromListWith (+) [(show (n * n `mod` 1009), 1 :: Int) | n <- [1 .. 150000 :: Int]]
  print (take 3 (sortBy (comparing (negate . snd)) (Map.toList counts)))
