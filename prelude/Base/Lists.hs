-- The Prelude's functions on lists and strings.

infixl 9 !!
infixr 5 ++

-- | Text: a list of characters.
type String = [Char]

emptyListError :: String -> a
emptyListError name = errorWithoutStackTrace ("Prelude." ++ name ++ ": empty list")

-- | Applies a function to every element of a list.
map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

-- | Joins two lists.
(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

-- | Keeps the elements that pass a test.
filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs)
  | p x = x : filter p xs
  | otherwise = filter p xs

-- | The first element of a list, which must not be empty.
head :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"

-- | All but the first element of a list, which must not be empty.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListError "tail"

-- | The last element of a list, which must not be empty.
last :: [a] -> a
last [] = emptyListError "last"
last (x : xs) = go x xs
  where
    go y [] = y
    go _ (y : ys) = go y ys

-- | All but the last element of a list, which must not be empty.
init :: [a] -> [a]
init [] = emptyListError "init"
init (x : xs) = go x xs
  where
    go _ [] = []
    go y (z : zs) = y : go z zs

-- | The element at a position, counting from 0.
(!!) :: [a] -> Int -> a
list !! position
  | position < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = go list position
  where
    go :: [b] -> Int -> b
    go [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- | The elements in the opposite order.
reverse :: [a] -> [a]
reverse = go []
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

-- | Like foldl, but lists every intermediate result.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  x : xs -> scanl f (f z x) xs

-- | Like scanl, starting from the first element.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

-- | Like foldr, but lists every intermediate result.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = f x (head rest) : rest
  where
    rest = scanr f z xs

-- | Like scanr, starting from the last element.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = f x (head rest) : rest
  where
    rest = scanr1 f xs

-- | The endless list x, f x, f (f x), and so on.
iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

-- | The endless list of one value.
repeat :: a -> [a]
repeat x = let xs = x : xs in xs

-- | A list of so many copies of a value.
replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

-- | A list, which must not be empty, repeated without end.
cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle xs = let ys = xs ++ ys in ys

-- | The first so many elements, or all of them if there are fewer.
take :: Int -> [a] -> [a]
take n list
  | n <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (n - 1) xs

-- | What is left after the first so many elements.
drop :: Int -> [a] -> [a]
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (n - 1) xs

-- | The first so many elements, and the rest.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

-- | The elements before the first one that fails a test.
takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

-- | The elements from the first one that fails a test.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

-- | Splits a list before the first element that fails a test.
span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x = let (front, back) = span p xs in (x : front, back)
  | otherwise = ([], list)

-- | Splits a list before the first element that passes a test.
break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x : xs)
  | p x = ([], list)
  | otherwise = let (front, back) = break p xs in (x : front, back)

-- | The value paired with the first occurrence of a key, if there is one.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

-- | Pairs the elements of two lists, as far as the shorter goes.
zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

-- | Like zip, for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

-- | Combines the elements of two lists, as far as the shorter goes.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

-- | Like zipWith, for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

-- | Turns a list of pairs into a pair of lists.
unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

-- | Turns a list of triples into a triple of lists.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

-- | Splits text into lines, dropping the newlines.
lines :: String -> [String]
lines [] = []
lines text = line : lines (drop 1 rest)
  where
    -- With takeWhile and dropWhile, all of a long line would be kept until its end was reached.
    (line, rest) = break (== '\n') text

-- | Joins lines, ending each with a newline.
unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

-- | Splits text into words, dropping the white space.
words :: String -> [String]
words [] = []
words text@(c : cs)
  | isSpace c = words cs
  | otherwise = takeWhile (not . isSpace) text : words (dropWhile (not . isSpace) cs)

-- | Joins words, with a space between each two.
unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ go rest
  where
    go [] = []
    go (w : ws) = ' ' : (w ++ go ws)
