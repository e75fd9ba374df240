-- A small language of text pictures. Picture.type, beside it, words its type errors.
module Picture (Picture, text, blank, (|||), (===), row, copies, framed, draw) where

infixr 6 |||
infixr 5 ===

-- | Lines of equal length.
newtype Picture = Picture [String]

text :: String -> Picture
text line = Picture [line]

-- | So many columns, and so many lines.
blank :: Int -> Int -> Picture
blank columns height = Picture (replicate height (replicate columns ' '))

-- | Side by side.
(|||) :: Picture -> Picture -> Picture
Picture left ||| Picture right = Picture (zipWith (++) (lengthen left) (lengthen right))
  where
    lengthen part = take height (part ++ repeat (replicate (width part) ' '))
    height = max (length left) (length right)

-- | One above the other.
(===) :: Picture -> Picture -> Picture
Picture top === Picture bottom = Picture (map widen (top ++ bottom))
  where
    widen line = take (max (width top) (width bottom)) (line ++ repeat ' ')

row :: [Picture] -> Picture
row = foldr (|||) (blank 0 0)

copies :: Int -> Picture -> Picture
copies count picture = row (replicate count picture)

framed :: Picture -> Picture
framed (Picture inside) = Picture ([edge] ++ ["|" ++ line ++ "|" | line <- inside] ++ [edge])
  where
    edge = "+" ++ replicate (width inside) '-' ++ "+"

draw :: Picture -> IO ()
draw (Picture inside) = putStr (unlines inside)

width :: [String] -> Int
width = maximum . (0 :) . map length
