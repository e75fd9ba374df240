-- Broken on purpose: a pattern lacks its parentheses, and a name is misspelt.

data Shape = Circle Double | Rectangle Double Double

area :: Shape -> Double
area Circle r = pi * r * r
area (Rectangle w h) = w * h

main :: IO ()
main = print (maximum (map aera [Circle 1, Rectangle 2 3]))
