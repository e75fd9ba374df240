-- Broken on purpose, in three places. Each fix leads on to the next error.

type Student = (String, [Int])

students :: [Student]
students = [("Ada", [92, 88, 97]), ("Bo", [61, 70, 58]), ("Cy", [78, 85, 80])]

average :: [Int] -> Int
average marks = sum marks / length marks

describe :: Student -> String
describe (name, marks) = name ++ ": " ++ average marks

main :: IO ()
main = putStr (unlines (map students describe))
