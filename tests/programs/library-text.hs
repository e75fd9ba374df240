-- Characters, show, read and lex.
import Data.Char
import qualified Data.Map as Map
import Data.Ratio
import Text.Read

data Colour = Red | Green deriving (Show)

instance Read Colour where
  readPrec = parens $ do
    Ident name <- lexP
    case name of
      "red" -> return Red
      "green" -> return Green
      _ -> pfail

main :: IO ()
main = do
  print ['\0' .. '\160']
  print ("\SO" ++ "H", "\1234" ++ "5", "it's \"x\"\\", '\'', '"', '\n', ["a", ""], Just "é")
  let tests = [isAlpha, isUpper, isLower, isAlphaNum, isSpace, isPunctuation, isSymbol, isPrint]
  mapM_ (\p -> print (filter p "aZ5 \t\n_+$'(éÉß€λ²\160\173")) (tests ++ [isNumber, isControl, isSeparator])
  print (map toUpper "straße é", map toLower "ÀB1", map generalCategory "aA1 +(")
  print (map digitToInt "09afAF", map intToDigit [0, 10, 15], readLitChar "\\nab", lexLitChar "\\DELx")
  print (map readMaybe ["42", " 42 ", "-7", "- 7", "(3)", "((-3))", "+1", "0x1F", "0o17", "1.0", "1e2", "", "4 2"] :: [Maybe Int])
  print (map readMaybe ["1", "1.5", "-2e-2", ".5", "5.", "1E3", "NaN", "-Infinity", "1e400", "0x10"] :: [Maybe Double])
  print (map readMaybe ["Just 1", "Just -1", "Just (-1)", "(Nothing)", "Just"] :: [Maybe (Maybe Int)])
  print (map readMaybe ["[]", "[1, 2]", " [ 1 ] ", "[1,]", "([1])", "[1"] :: [Maybe [Int]])
  print (map readMaybe ["\"a\\nb\"", "['a','b']", "a", "\"\\1234\\&5\\SOH\\^A\"", "\"a\\  \\b\""] :: [Maybe String])
  print (map readMaybe ["'a'", "'\\''", "'ab'", "''", "'\\x41'"] :: [Maybe Char])
  print (read "(1,\"a\",True,[()],Left 2.5)" :: (Int, String, Bool, [()], Either Double Ordering))
  print (read "(1,2,3,4,5,6,7,8,9)" :: (Int, Int, Int, Int, Int, Int, Int, Int, Int))
  print (read "6 % 4" :: Rational, read "fromList [(1,'a')]" :: Map.Map Int Char)
  print (reads "12 rest" :: [(Int, String)], reads "1.5x" :: [(Int, String)], reads "3x" :: [(Double, String)])
  print (readEither "x" :: Either String Int, read "[red, (green)]" :: [Colour])
  mapM_ (print . lex) ["", "  foo' bar", "<= 3", "(a", "1.5e3x", "1.x", "'a' b", "\"a b\" c", "_x", "`f`", "A.b", "'"]
  print (lines "a\n\nb\n", lines "a\nb", lines "\n", words " a\tb\n c ", unwords ["a", "b"], unlines ["a"])
