An interpreter for the lambda calculus, as a literate script.

> module Main where
> import Control.Applicative
> import Data.Char
> import Data.List (union, (\\))

> data Term = Var String | Term :@ Term | Lam String Term deriving (Eq, Show)
> infixl 9 :@

The parser is the usual list of successes.

> newtype Parser a = P { parse :: String -> [(a, String)] }
> instance Functor Parser where fmap f p = P $ \s -> [ (f a, r) | (a, r) <- parse p s ]
> instance Applicative Parser where
>   pure a  = P $ \s -> [(a, s)]
>   p <*> q = P $ \s -> [ (f a, r') | (f, r) <- parse p s, (a, r') <- parse q r ]
> instance Alternative Parser where
>   empty   = P (const [])
>   p <|> q = P $ \s -> case parse p s of [] -> parse q s
>                                         rs -> rs

> sat ok   = P $ \s -> [ (c, cs) | c:cs <- [s], ok c ]
> token p  = p <* many (sat isSpace)
> symbol   = token . sat . (==)
> name     = token (some (sat isAlpha))
> term     = flip (foldr Lam) <$ symbol '\\' <*> some name <* symbol '.' <*> term
>        <|> foldl1 (:@) <$> some atom
> atom     = Var <$> name <|> symbol '(' *> term <* symbol ')'

Substitution renames a bound variable where it would capture a free one.

> free (Var x)   = [x]
> free (f :@ a)  = free f `union` free a
> free (Lam x b) = free b \\ [x]

> subst x s t = case t of
>   Var y | x == y -> s
>   f :@ a -> subst x s f :@ subst x s a
>   Lam y b | x /= y -> let y' = until (`notElem` free s ++ (free b \\ [y])) (++ "'") y
>                       in Lam y' (subst x s (subst y (Var y') b))
>   _ -> t

> step :: Term -> Maybe Term
> step (Lam x b :@ a) = Just (subst x a b)
> step (f :@ a)       = (:@ a) <$> step f <|> (f :@) <$> step a
> step (Lam x b)      = Lam x <$> step b
> step _              = Nothing

> main = interact $ unlines . map answer . lines
>   where answer l = case parse term l of
>           [(t, "")] -> let ts = take 50 (trail t) in show (length ts, last ts)
>           other     -> "cannot read " ++ show (map snd other)
>         trail t = t : maybe [] trail (step t)
