-- | Formatting in the manner of C's printf.
--
-- A directive is %, then any of the flags "-+ 0#", a width, a point and a precision (either may be
-- a *, for an argument), and one of the letters c, s, d, i, u, x, X, o, b, f, F, e, E, g, G and v.
module Text.Printf (printf, hPrintf, PrintfType, HPrintfType, PrintfArg, IsChar (..)) where

import Base
import Internal.Same
import Numeric

-- | Formats any number of arguments, and gives a String or an action that writes it.
printf :: PrintfType r => String -> r
printf template = collect template []

-- | Like printf, but writes to a handle.
hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = collectFor handle template []

-- | What printf can give: a String, an action, or a function that takes a further argument.
class PrintfType t where
  -- The arguments so far come last first.
  collect :: String -> [Argument] -> t

instance IsChar c => PrintfType [c] where
  collect template arguments = map fromChar (format template (reverse arguments))

instance Same () a => PrintfType (IO a) where
  collect = collectFor stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect template arguments x = collect template (argument x : arguments)

-- | What hPrintf can give: an action, or a function that takes a further argument.
class HPrintfType t where
  collectFor :: Handle -> String -> [Argument] -> t

instance Same () a => HPrintfType (IO a) where
  collectFor handle template arguments = fmap same (hPutStr handle (format template (reverse arguments)))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle template arguments x = collectFor handle template (argument x : arguments)

-- | Char, as a class, so that String can be an instance of other classes.
class IsChar c where
  -- | The character itself.
  toChar :: c -> Char
  -- | The character itself.
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

data Argument
  = -- With the number of bits in its type, if that has a limit.
    Whole (Maybe Int) Integer
  | Double Double
  | Float Float
  | Character Char
  | Text String

-- | Types whose values printf can format.
class PrintfArg a where
  argument :: a -> Argument

instance PrintfArg Int where
  argument n = Whole (Just 64) (toInteger n)

instance PrintfArg Integer where
  argument = Whole Nothing

instance Width width => PrintfArg (Sized width) where
  argument n = case widthOf n of
    (_, bits, _) -> Whole (Just bits) (toInteger n)

instance PrintfArg Double where
  argument = Double

instance PrintfArg Float where
  argument = Float

instance PrintfArg Char where
  argument = Character

instance IsChar c => PrintfArg [c] where
  argument text = Text (map toChar text)

data Directive = Directive {flags :: String, width :: Int, precision :: Maybe Int, letter :: Char}

complain :: String -> a
complain problem = errorWithoutStackTrace ("printf: " ++ problem)

badLetter :: Directive -> a
badLetter directive = complain ("bad formatting char " ++ show (letter directive))

format :: String -> [Argument] -> String
format [] arguments = if null arguments then [] else complain "formatting string ended prematurely"
format ('%' : '%' : template) arguments = '%' : format template arguments
format ('%' : template) arguments = case parseDirective template arguments of
  (directive, rest, x : xs) -> render directive x ++ format rest xs
  _ -> complain "argument list ended prematurely"
format (c : template) arguments = c : format template arguments

-- The directive at the start of a template, with what is left of that and of the arguments.
parseDirective :: String -> [Argument] -> (Directive, String, [Argument])
parseDirective template arguments = case dropWhile (`elem` "hlL") afterPrecision of
  [] -> complain "argument list ended prematurely"
  c : rest -> (Directive (['-' | size < 0] ++ marks) (abs size) decimals c, rest, remaining)
  where
    (marks, afterFlags) = span (`elem` "-+ 0#") template
    (size, afterWidth, unused) = number afterFlags arguments
    (decimals, afterPrecision, remaining) = case afterWidth of
      '.' : text | (n, rest, xs) <- number text unused -> (if n < 0 then Nothing else Just n, rest, xs)
      _ -> (Nothing, afterWidth, unused)
    number ('*' : rest) (Whole _ n : xs) = (fromInteger n, rest, xs)
    number text xs = case span isDigit text of
      (digits, rest) -> (fromInteger (digitsValue 10 digits) :: Int, rest, xs)

render :: Directive -> Argument -> String
render directive x = case x of
  Text text
    | letter directive `elem` "sv" -> pad directive "" (maybe id take (precision directive) text)
    | otherwise -> badLetter directive
  Character c
    | letter directive `elem` "cv" -> pad directive "" [c]
    | otherwise -> renderWhole directive Nothing (toInteger (ord c))
  Whole bits n -> renderWhole directive bits n
  Double y -> renderFloating directive y
  Float y -> renderFloating directive y

-- Fills a field to its width. Zeros go between the prefix and the body.
pad :: Directive -> String -> String -> String
pad directive prefix body
  | width directive == 0 = prefix ++ body
  | '-' `elem` flags directive = prefix ++ body ++ filling ' '
  | '0' `elem` flags directive = prefix ++ filling '0' ++ body
  | otherwise = filling ' ' ++ prefix ++ body
  where
    filling = replicate (width directive - length prefix - length body)

sign :: Directive -> Bool -> String
sign directive negative = if negative then "-" else take 1 (filter (`elem` flags directive) "+ ")

renderWhole :: Directive -> Maybe Int -> Integer -> String
renderWhole directive bits n = case letter directive of
  c | c `elem` "div" -> digits (sign directive (n < 0)) (show (abs n))
  'u' -> digits "" (inBase 10)
  'x' -> digits (marked "0x") (inBase 16)
  'X' -> digits (marked "0X") (map primCharUpper (inBase 16))
  'o' -> digits (marked "0") (inBase 8)
  'b' -> digits (marked "0b") (inBase 2)
  'c' -> pad directive "" [chr (fromInteger n)]
  _ -> badLetter directive
  where
    marked prefix = if '#' `elem` flags directive then prefix else ""
    inBase base = showIntAtBase base intToDigit unsigned ""
    unsigned
      | n >= 0 = n
      | otherwise = maybe (complain "bad argument") (\size -> n + 2 ^ size) bits
    digits prefix body = case precision directive of
      Nothing -> pad directive prefix body
      Just least ->
        pad directive {flags = filter (/= '0') (flags directive)} prefix $
          replicate (least - length body) '0' ++ body

renderFloating :: RealFloat a => Directive -> a -> String
renderFloating directive x = pad directive (sign directive (x < 0 || isNegativeZero x)) cased
  where
    cased = if isAsciiUpper (letter directive) then map primCharUpper body else body
    fixed = if '#' `elem` flags directive then showFFloatAlt else showFFloat
    body = case toLower (letter directive) of
      'f' -> fixed (precision directive) (abs x) ""
      'e' -> showEFloat (precision directive) (abs x) ""
      c | c `elem` "gv" -> showGFloat (precision directive) (abs x) ""
      _ -> badLetter directive
