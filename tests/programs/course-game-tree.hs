-- Noughts and crosses by minimax, with a board drawn in the terminal.
import Data.List

data Player = O | B | X deriving (Eq, Ord, Show)

type Grid = [[Player]]

data Tree a = Node a [Tree a]

next :: Player -> Player
next O = X
next B = B
next X = O

wins :: Player -> Grid -> Bool
wins p g = any (all (== p)) (g ++ transpose g ++ [diagonal g, diagonal (map reverse g)])
  where diagonal rows = [rows !! n !! n | n <- [0 .. 2]]

moves :: Grid -> Player -> [Grid]
moves g p
  | wins O g || wins X g = []
  | otherwise = [chop (xs ++ p : ys) | i <- [0 .. 8], (xs, B : ys) <- [splitAt i (concat g)]]
  where chop = takeWhile (not . null) . map (take 3) . iterate (drop 3)

grow g p = Node g [grow g' (next p) | g' <- moves g p]

minimax :: Player -> Tree Grid -> Tree (Grid, Player)
minimax _ (Node g []) = Node (g, head ([p | p <- [O, X], wins p g] ++ [B])) []
minimax p (Node g ts) = Node (g, (if p == O then minimum else maximum) [v | Node (_, v) _ <- ts']) ts'
  where ts' = map (minimax (next p)) ts

play :: Grid -> Player -> IO ()
play g p = do
  putStr . unlines . intersperse "-+-+-" $ map (intercalate "|" . map cell) g
  case minimax p (grow g p) of
    Node (_, v) [] -> putStrLn $ if v == B then "A draw" else show v ++ " wins"
    Node (_, v) ts -> do { putChar '\n'; play (head [g' | Node (g', v') _ <- ts, v' == v]) (next p) }
  where cell B = " "
        cell q = show q

main = play [[O, X, B], [B, B, B], [B, B, X]] O
