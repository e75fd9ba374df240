-- | Computations that collect an output.
module Control.Monad.Writer
  ( module Control.Monad.Writer.Class,
    module Control.Monad.Trans.Writer,
    module Data.Monoid,
    module Internal.Monads,
  )
where

import Control.Monad.Trans.Writer hiding (censor, listen, listens, pass, tell, writer)
import Control.Monad.Writer.Class
import Data.Monoid
import Internal.Monads
