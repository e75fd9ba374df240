-- | Writing to the standard error from anywhere, to see what a program does.
module Debug.Trace where

import Base

-- | Writes a line when it is evaluated, and gives its second argument.
trace :: String -> a -> a
trace message x = primTrace message x

-- | The same as trace.
traceStack :: String -> a -> a
traceStack = trace

-- | Traces a string, and gives it back.
traceId :: String -> String
traceId message = trace message message

-- | Traces a value, and gives its second argument.
traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

-- | Traces a value, and gives it back.
traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

-- | Like trace, as a line of a do block.
traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

-- | Like traceShow, as a line of a do block.
traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)

-- | Writes a line when the action runs.
traceIO :: String -> IO ()
traceIO message = hPutStr (Handle 2 "<stderr>") (message ++ "\n")
