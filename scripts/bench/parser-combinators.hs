-- Prints large expressions, and reads them back with applicative parsers.
import Control.Applicative
import Data.Char

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = Parser $ \s -> case parse p s of
    Nothing -> Nothing
    Just (a, rest) -> Just (f a, rest)

instance Applicative Parser where
  pure a = Parser $ \s -> Just (a, s)
  pf <*> pa = pf >>= \f -> fmap f pa

instance Monad Parser where
  p >>= f = Parser $ \s -> parse p s >>= \(a, rest) -> parse (f a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \s -> parse p s <|> parse q s

satisfy :: (Char -> Bool) -> Parser Char
satisfy ok = Parser $ \s -> case s of
  c : rest | ok c -> Just (c, rest)
  _ -> Nothing

symbol :: Char -> Parser Char
symbol c = satisfy (== c) <* many (satisfy isSpace)

data Expr = Number Integer | Expr :+ Expr | Expr :* Expr
  deriving (Eq, Show)

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain item operator = item >>= more
  where more x = (do { f <- operator; y <- item; more (f x y) }) <|> pure x

expr, term, factor :: Parser Expr
expr = chain term ((:+) <$ symbol '+')
term = chain factor ((:*) <$ symbol '*')
factor = Number . read <$> some (satisfy isDigit) <* many (satisfy isSpace)
  <|> symbol '(' *> expr <* symbol ')'

render :: Expr -> String
render (Number n) = show n
render (a :+ b) = "(" ++ render a ++ " + " ++ render b ++ ")"
render (a :* b) = "(" ++ render a ++ " * " ++ render b ++ ")"

grow :: Int -> Integer -> Expr
grow 0 n = Number n
grow d n = (if odd n then (:+) else (:*)) (grow (d - 1) (n * 3 `mod` 1001)) (grow (d - 1) (n + 7))

main :: IO ()
main = do
  let trees = map (grow 10) [1 .. 60]
  print (length [() | t <- trees, parse expr (render t) == Just (t, "")])
  print (sum (map (length . show) trees))
