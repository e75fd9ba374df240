-- | Parser combinators that follow every alternative at once.
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, readP_to_S, readS_to_P,
    get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces,
    choice, count, between, option, optional, many, many1, skipMany, skipMany1,
    sepBy, sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill,
  )
where

import Base hiding (many)
import Control.Monad (replicateM, void)

infixr 5 +++, <++

-- What all the alternatives do next, merged so that they read each character together.
data Process a
  = Get (Char -> Process a)
  | Look (String -> Process a)
  | Yield a (Process a)
  | Stop

merge :: Process a -> Process a -> Process a
merge (Yield x p) q = Yield x (merge p q)
merge p (Yield x q) = Yield x (merge p q)
merge Stop q = q
merge p Stop = p
merge (Get f) (Get g) = Get (\c -> merge (f c) (g c))
merge p q = Look (\text -> merge (showing text p) (showing text q))
  where
    showing text (Look f) = f text
    showing _ other = other

run :: Process a -> ReadS a
run (Get f) (c : rest) = run (f c) rest
run (Look f) text = run (f text) text
run (Yield x p) text = (x, text) : run p text
run _ _ = []

data Answer

-- | A parser that gives values of this type.
newtype ReadP a = ReadP ((a -> Process Answer) -> Process Answer)

instance Functor ReadP where
  fmap = liftM

instance Applicative ReadP where
  pure x = ReadP (\continue -> continue x)
  (<*>) = ap

instance Monad ReadP where
  ReadP p >>= next = ReadP (\continue -> p (\x -> case next x of ReadP q -> q continue))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Every result of a parser, each with the text that is left; the shortest reading comes first.
readP_to_S :: ReadP a -> ReadS a
readP_to_S (ReadP p) = primCoerce (run (p (\x -> Yield (primCoerce x) Stop)))

-- | A function like reads, as a parser.
readS_to_P :: ReadS a -> ReadP a
readS_to_P f = do
  text <- look
  choice [x <$ count (length text - length rest) get | (x, rest) <- f text]

-- | Reads the next character.
get :: ReadP Char
get = ReadP Get

-- | The text that is left, which stays there to be read.
look :: ReadP String
look = ReadP Look

-- | The parser that fails.
pfail :: ReadP a
pfail = ReadP (const Stop)

-- | The results of both parsers.
(+++) :: ReadP a -> ReadP a -> ReadP a
ReadP p +++ ReadP q = ReadP (\continue -> merge (p continue) (q continue))

-- | The results of the first parser or, if it has none, of the second.
(<++) :: ReadP a -> ReadP a -> ReadP a
ReadP p <++ q = look >>= search 0 (p (\x -> Yield (primCoerce x) Stop))
  where
    search !used (Get f) (c : rest) = search (used + 1) (f c) rest
    search used (Look f) text = search used (f text) text
    search used found@(Yield _ _) _ = count used get >> resume found
    search _ _ _ = q

-- Goes on with a process whose answers are of the parser's type.
resume :: Process Answer -> ReadP a
resume (Get f) = get >>= resume . f
resume (Look f) = look >>= resume . f
resume (Yield x p) = pure (primCoerce x) +++ resume p
resume Stop = pfail

-- | Runs a parser, and also gives the text that it read.
gather :: ReadP a -> ReadP (String, a)
gather p = do
  before <- look
  x <- p
  after <- look
  return (take (length before - length after) before, x)

-- | Succeeds at the end of the text.
eof :: ReadP ()
eof = look >>= \text -> if null text then pure () else pfail

-- | Reads a character that passes a test.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy p = get >>= \c -> if p c then pure c else pfail

-- | Reads this character.
char :: Char -> ReadP Char
char c = satisfy (== c)

-- | Reads this string.
string :: String -> ReadP String
string = mapM char

-- | Reads as many characters as pass a test; the second needs at least one.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch p = look >>= string . takeWhile p
munch1 p = liftA2 (:) (satisfy p) (munch p)

-- | Reads all the white space that comes next.
skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

-- | The results of all the parsers.
choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

-- | Runs a parser so many times.
count :: Int -> ReadP a -> ReadP [a]
count = replicateM

-- | Runs the third parser between the first and the second.
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close p = open *> p <* close

-- | Runs a parser, or gives a default without reading anything.
option :: a -> ReadP a -> ReadP a
option fallback p = p +++ pure fallback

-- | Runs a parser, or does not.
optional :: ReadP a -> ReadP ()
optional p = option () (void p)

-- | Runs a parser any number of times; the second, at least once.
many, many1 :: ReadP a -> ReadP [a]
many p = pure [] +++ many1 p
many1 p = p >>= \x -> fmap (x :) (many p)

-- | Like many and many1, ignoring the results.
skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany = void . many
skipMany1 = void . many1

-- | Like many and many1, with a separator between each two.
sepBy, sepBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy p separator = option [] (sepBy1 p separator)
sepBy1 p separator = liftA2 (:) p (many (separator *> p))

-- | Like many and many1, with a separator after each.
endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
endBy p separator = many (p <* separator)
endBy1 p separator = many1 (p <* separator)

-- | Reads operands with operators between them, grouping to the left or to the right.
chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = operand >>= more
  where
    more x = option x (operator >>= \f -> operand >>= more . f x)
chainr1 operand operator = do
  x <- operand
  option x (operator >>= \f -> fmap (f x) (chainr1 operand operator))

-- | Like chainl1 and chainr1, with a default for no operands.
chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl operand operator fallback = option fallback (chainl1 operand operator)
chainr operand operator fallback = option fallback (chainr1 operand operator)

-- | Runs a parser until a second one succeeds.
manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill p end = ([] <$ end) <++ (p >>= \x -> fmap (x :) (manyTill p end))
