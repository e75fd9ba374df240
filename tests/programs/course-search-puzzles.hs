-- Sudoku, the countdown problem and a breadth-first search, in the style of the textbooks.
import Data.Array
import Data.List
import Data.Maybe
import qualified Data.Set as S

type Matrix a = [[a]]

boxes :: Matrix a -> Matrix a
boxes = map concat . concat . map transpose . threes . map threes
  where threes [] = []
        threes xs = let (a, b) = splitAt 3 xs in a : threes b

solve :: Matrix Char -> [Matrix Char]
solve = search . map (map choices) where
  choices c = if c == '.' then ['1' .. '9'] else [c]
  single = (== 1) . length
  prune = foldr (.) id [view . map reduce . view | view <- [id, transpose, boxes]]
  reduce row = [if single cs then cs else cs \\ concat (filter single row) | cs <- row]
  safe m = and [nub fixed == fixed | row <- m ++ transpose m ++ boxes m, let fixed = filter single row]
  search m0
    | any (any null) m || not (safe m) = []
    | all (all single) m = [map concat m]
    | otherwise = [s | c <- cs, s <- search (above ++ (left ++ [c] : right) : below)]
    where m = until (\x -> prune x == x) prune m0
          (above, row : below) = span (all single) m
          (left, cs : right) = span single row

data Op = Add | Sub | Mul | Div deriving (Enum, Bounded)
data Expr = Val Int | App Op Expr Expr

instance Show Expr where
  showsPrec _ (Val n) = shows n
  showsPrec d (App op l r) = showParen (d > p) $ showsPrec p l . showChar ("+-*/" !! fromEnum op) . showsPrec (p + 1) r
    where p = 6 + fromEnum op `div` 2

results [n] = [(Val n, n)]
results ns = [ (App op l r, v)
             | (ls@(_ : _), rs@(_ : _)) <- zip (inits ns) (tails ns)
             , (l, x) <- results ls, (r, y) <- results rs
             , op <- [minBound ..], v <- apply op x y ]
  where apply Add x y = [x + y | x <= y]
        apply Sub x y = [x - y | x > y]
        apply Mul x y = [x * y | 1 < x, x <= y]
        apply Div x y = [q | y > 1, (q, 0) <- [x `divMod` y]]

data Heading = N | E | S | W deriving (Show, Eq, Ord, Enum, Bounded, Ix)

route :: [String] -> Maybe [Heading]
route picture = go S.empty [(start, [])]
  where
    maze = listArray ((1, 1), (length picture, length (head picture))) (concat picture)
    Just start = lookup 's' [(c, p) | (p, c) <- assocs maze]
    offsets = listArray (N, W) [(-1, 0), (0, 1), (1, 0), (0, -1)]
    go _ [] = Nothing
    go seen ((p@(r, c), path) : queue)
      | not (inRange (bounds maze) p) || maze ! p == '#' || p `S.member` seen = go seen queue
      | maze ! p == 'e' = Just (reverse path)
      | otherwise = go (S.insert p seen) (queue ++ [((r + dr, c + dc), h : path) | (h, (dr, dc)) <- assocs offsets])

main :: IO ()
main = do
  mapM_ putStrLn . head . solve . words $
    "2....1.38 ........5 .7...6... .......13 .981..257 \
    \31....8.. 9..8...2. .5..69784 4..25...."
  print (take 4 [e | ns <- subsequences [1, 3, 7, 10, 25] >>= permutations, (e, 765) <- results ns])
  print (map (maybe "none" (concatMap show) . route) [["s.#.", "#...", "e.#."], ["s#e"]])
