local min = math.min

local function spell(n, seed)
  local word = {}
  for i = 1, n do
    seed = (seed * 421 + 54773) % 4999999
    word[i] = seed % 4
  end
  return word
end

local function distance(from, to, n)
  local row = {}
  for j = 0, n do row[j] = j end

  for i = 1, n do
    local diagonal = row[0]
    row[0] = i
    for j = 1, n do
      local replaced = diagonal
      if from[i] ~= to[j] then replaced = replaced + 1 end
      diagonal = row[j]
      row[j] = min(replaced, min(diagonal, row[j - 1]) + 1)
    end
  end
  return row[n]
end

local n = io.read("*n")
print(distance(spell(n, 1), spell(n, 2), n))
