-- | Reading values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readMaybe, readEither, readParen, lex,
    Lexeme (..), lexP, parens, readListDefault, readListPrecDefault,
    ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice,
    readPrec_to_S, readS_to_Prec,
  )
where

import Base

-- | Converts text to a value, or gives Nothing if it is not one.
readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

instance Functor ReadPrec where
  fmap = liftM

instance Applicative ReadPrec where
  pure x = ReadPrec (const (pure x))
  (<*>) = ap

instance Monad ReadPrec where
  p >>= next = ReadPrec (\d -> atPrecedence p d >>= \x -> atPrecedence (next x) d)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

-- | How tightly a context binds, from 0 to 11.
type Prec = Int

-- | The loosest precedence.
minPrec :: Prec
minPrec = 0

-- | A parser as a function, like readsPrec.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S p d = runParse (atPrecedence p d)

-- | A function like readsPrec, as a parser.
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec f = ReadPrec (Parse . f)

-- | Runs a parser at a precedence, and fails where the context binds tighter.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own p = ReadPrec (\d -> if d <= own then atPrecedence p own else empty)

-- | Runs a parser at the next tighter precedence.
step :: ReadPrec a -> ReadPrec a
step p = ReadPrec (\d -> atPrecedence p (d + 1))

-- | Runs a parser at the loosest precedence.
reset :: ReadPrec a -> ReadPrec a
reset p = ReadPrec (\_ -> atPrecedence p minPrec)

-- | Reads the next character.
get :: ReadPrec Char
get = readS_to_Prec (\_ text -> [(c, rest) | c : rest <- [text]])

-- | The text that is left, which stays there to be read.
look :: ReadPrec String
look = readS_to_Prec (\_ text -> [(text, text)])

-- | The parser that fails.
pfail :: ReadPrec a
pfail = ReadPrec (const empty)

-- | The results of both parsers.
(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
p +++ q = ReadPrec (\d -> atPrecedence p d <|> atPrecedence q d)

-- | The results of the first parser or, if it has none, of the second.
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
p <++ q = readS_to_Prec $ \d text -> case readPrec_to_S p d text of
  [] -> readPrec_to_S q d text
  results -> results

-- | The results of all the parsers.
choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

-- | Allows any number of parentheses around what a parser reads.
parens :: ReadPrec a -> ReadPrec a
parens p = p +++ ReadPrec (\_ -> token "(" *> atPrecedence (parens p) minPrec <* token ")")

-- | A token of Haskell text. A number is kept as it was written.
data Lexeme
  = Char Char | String String | Punc String | Ident String | Symbol String | Number String | EOF
  deriving (Eq, Show)

-- | Reads one token.
lexP :: ReadPrec Lexeme
lexP = readS_to_Prec (\_ text -> [(classify word, rest) | (word, rest) <- lex text])
  where
    classify [] = EOF
    classify word@(c : _)
      | c == '\'' = Char (read word)
      | c == '"' = String (read word)
      | isDigit c = Number word
      | isAlpha c || c == '_' = Ident word
      | isOperatorChar c && word `notElem` words ".. :: = \\ | <- -> @ ~ =>" = Symbol word
      | otherwise = Punc word

-- | Defines readList by readListPrec.
readListDefault :: Read a => ReadS [a]
readListDefault = readConstructors [(11, bracketedList)] minPrec

-- | Defines readListPrec by readPrec.
readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readS_to_Prec (const readListDefault)
