-- A stack machine in State, and counters in IORefs.
import Control.Monad
import Control.Monad.State
import Data.IORef

data Instruction = Push Int | Add | Times | Duplicate | Swap | Pop
data Machine = Machine { stack :: [Int], steps :: !Int }

push :: Int -> State Machine ()
push x = x `seq` modify (\m -> m { stack = x : stack m })

pop :: State Machine Int
pop = do
  m <- get
  put m { stack = tail (stack m) }
  return (head (stack m))

execute :: Instruction -> State Machine ()
execute instruction = do
  modify (\m -> m { steps = steps m + 1 })
  case instruction of
    Push x -> push x
    Add -> liftM2 (+) pop pop >>= push
    Times -> do { a <- pop; b <- pop; push (a * b `mod` 10007) }
    Duplicate -> do { a <- pop; push a; push a }
    Swap -> do { a <- pop; b <- pop; push a; push b }
    Pop -> void pop

collatz :: Int -> StateT Int IO ()
collatz n = when (n /= 1) $ do
  modify' (+ 1)
  collatz (if even n then n `div` 2 else 3 * n + 1)

main :: IO ()
main = do
  let program i = [Push i, Duplicate, Times, Push 3, Swap, Add, Times, Push 1, Add]
      final = execState (forM_ [1 .. 30000] (mapM_ execute . program)) (Machine [1] 0)
  print (stack final, steps final)
  longest <- newIORef 0
  forM_ [1 .. 10000] $ \n -> do
    len <- execStateT (collatz n) 0
    modifyIORef' longest (max len)
  readIORef longest >>= print
