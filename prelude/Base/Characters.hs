-- Characters, and the tests on them that showing and reading need.
--
-- Each test settles ASCII before it asks for the Unicode category, a position in GeneralCategory.

instance Eq Char where
  (==) = primEq
  (/=) = primNe

instance Ord Char where
  compare = comparePrimitive
  (<) = primLt
  (<=) = primLe
  (>) = primGt
  (>=) = primGe

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then badEnumArgument "Char" "succ" else primCoerce (ord c + 1)
  pred c = if c == minBound then badEnumArgument "Char" "pred" else primCoerce (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedFrom
  enumFromThen = boundedFromThen
  enumFromTo x z = primCoerce [ord x .. ord z]
  enumFromThenTo x y z = primCoerce [ord x, ord y .. ord z]

-- | The code of a character.
ord :: Char -> Int
ord c = primCoerce c

-- | The character with this code.
chr :: Int -> Char
chr code
  | code >= 0 && code <= 0x10FFFF = primCoerce code
  | otherwise = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")

-- | Whether a character is white space, such as a space, a tab or a newline.
isSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || (c >= '\t' && c <= '\r')
  | otherwise = c > '\DEL' && primCharCategory c == 22

-- | Whether a character is one of 0 to 9.
isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

-- | Whether a character is one of 0 to 9, a to f and A to F.
isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

-- | Whether a character is one of a to z.
isAsciiLower :: Char -> Bool
isAsciiLower c = c >= 'a' && c <= 'z'

-- | Whether a character is one of A to Z.
isAsciiUpper :: Char -> Bool
isAsciiUpper c = c >= 'A' && c <= 'Z'

-- | Whether a character is a letter.
isAlpha :: Char -> Bool
isAlpha c
  | c <= '\DEL' = isAsciiLower c || isAsciiUpper c
  | otherwise = primCharCategory c <= 4

-- | Whether a character is a letter or a digit.
isAlphaNum :: Char -> Bool
isAlphaNum c
  | c <= '\DEL' = isAsciiLower c || isAsciiUpper c || isDigit c
  | otherwise = primCharCategory c <= 10

-- | The lower case of a letter. Other characters stay as they are.
toLower :: Char -> Char
toLower c
  | isAsciiUpper c = primCoerce (ord c + 32)
  | otherwise = if c <= '\DEL' then c else primCharLower c

-- | The value of a decimal or hexadecimal digit.
digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | isHexDigit c = ord (toLower c) - ord 'a' + 10
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)

-- | The decimal or hexadecimal digit for a number from 0 to 15.
intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = primCoerce (ord '0' + n)
  | n >= 10 && n <= 15 = primCoerce (ord 'a' + n - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

-- What a long string pattern is matched by.
sameString :: String -> String -> Bool
sameString = (==)
