-- | Tests and conversions on characters.
module Data.Char
  ( module Data.Char,
    Char, ord, chr, digitToInt, intToDigit, toLower, showLitChar,
    isSpace, isAlpha, isAlphaNum, isDigit, isHexDigit, isAsciiLower, isAsciiUpper,
  )
where

import Base

-- | The classes into which Unicode divides the characters.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

-- | The Unicode class of a character.
generalCategory :: Char -> GeneralCategory
generalCategory c = primCoerce (primCharCategory c)

-- | Whether a character is an upper-case letter.
isUpper :: Char -> Bool
isUpper c
  | isAscii c = isAsciiUpper c
  | otherwise = generalCategory c `elem` [UppercaseLetter, TitlecaseLetter]

-- | Whether a character is a lower-case letter.
isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else generalCategory c == LowercaseLetter

-- | Another name for isAlpha.
isLetter :: Char -> Bool
isLetter c = isAlpha c

-- | Whether a character is one of 0 to 7.
isOctDigit :: Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

-- | Whether a character is a number, in any script.
isNumber :: Char -> Bool
isNumber c = inRange (DecimalNumber, OtherNumber) (generalCategory c)

-- | Whether a character is an accent or another mark that joins the one before it.
isMark :: Char -> Bool
isMark c = inRange (NonSpacingMark, EnclosingMark) (generalCategory c)

-- | Whether a character is punctuation, such as a comma, a bracket or a quote.
isPunctuation :: Char -> Bool
isPunctuation c = inRange (ConnectorPunctuation, OtherPunctuation) (generalCategory c)

-- | Whether a character is a symbol, such as + or $.
isSymbol :: Char -> Bool
isSymbol c = inRange (MathSymbol, OtherSymbol) (generalCategory c)

-- | Whether a character is one of Unicode's spaces and separators. A newline is not.
isSeparator :: Char -> Bool
isSeparator c = inRange (Space, ParagraphSeparator) (generalCategory c)

-- | Whether a character is a control character, such as a newline.
isControl :: Char -> Bool
isControl c = generalCategory c == Control

-- | Whether a character can be printed. A space can.
isPrint :: Char -> Bool
isPrint c = generalCategory c <= Space

-- | Whether a character is among the first 128.
isAscii :: Char -> Bool
isAscii c = c <= '\DEL'

-- | Whether a character is among the first 256.
isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

-- | The upper case of a letter. Other characters stay as they are.
toUpper :: Char -> Char
toUpper c
  | isAsciiLower c = primCoerce (ord c - 32)
  | otherwise = if isAscii c then c else primCharUpper c

-- | The case of a letter at the start of a word, which is the upper case but for ligatures.
toTitle :: Char -> Char
toTitle c = head ([title | title <- "\453\456\459\498", toLower title == toLower c] ++ [toUpper c])

-- | Reads one character as it is written in a literal, perhaps as an escape.
readLitChar :: ReadS Char
readLitChar text = [(c, rest) | (c, _, rest) <- literalChar text]

-- | Like readLitChar, but gives the character as it was written.
lexLitChar :: ReadS String
lexLitChar text = [splitAt width text | (_, width, _) <- literalChar text]
