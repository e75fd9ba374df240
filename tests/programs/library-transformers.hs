{-# LANGUAGE FlexibleContexts #-}
-- State, Reader, Writer, Except and Maybe, alone and stacked.
import Control.Applicative
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

step :: (MonadState Int m, MonadReader Int m, MonadWriter [String] m, MonadError String m) => m ()
step = do
  total <- liftM2 (+) get ask
  tell [show total]
  when (total > 10) (throwError "too big")
  put total

steps :: (MonadState Int m, MonadReader Int m, MonadWriter [String] m, MonadError String m) => m Int
steps = do
  (_, heard) <- listen (step >> local (* 2) step)
  censor (map ('#' :)) (forever step) `catchError` \e -> tell [e]
  gets (+ length heard)

type Parser = StateT String []

item :: Parser Char
item = do
  c : rest <- get
  c <$ put rest

main :: IO ()
main = do
  print (runWriter (runStateT (runExceptT (runReaderT steps 2)) 0))
  print (runReader (runWriterT (runExceptT (runStateT steps 0))) 2)
  print (runExcept (runWriterT (Strict.runStateT (runReaderT steps 3) 0)))
  print (take 3 (evalState (mapM (\x -> state (\s -> (s, s + x))) [1 ..]) 0))
  print (take 3 (execWriter (mapM_ (tell . pure) [1 ..])), evalState (undefined >> put 1 >> get) 0)
  print (runStateT (many item) "ab", evalStateT (item <|> pure '?') "", runState (withState succ get) 1)
  print (writer (1, "a") :: Writer String Int, runWriter (pass (pure (1, reverse)) <* tell "ab"))
  print (runReader (withReader length (asks succ)) "abc", (ask >>= \x -> reader (+ x)) 2, runIdentity (pure 1))
  print (Strict.execState (mapM_ (\x -> modify' (+ x)) [1 .. 10000]) 0)
  result <- flip runStateT 0 . runMaybeT . forever $ do
    n <- state (\s -> (s, s + 1))
    guard (n < 3)
    liftIO (print n)
  print (result :: (Maybe (), Int))
