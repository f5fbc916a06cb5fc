local function find(keys, size, key)
  local place = key * 31 % size + 1
  while keys[place] ~= 0 and keys[place] ~= key do
    if place == size then place = 1 else place = place + 1 end
  end
  return place
end

local n = io.read("*n")
local size = 65521
local keys, counts = {}, {}
for i = 1, size do keys[i], counts[i] = 0, 0 end

local seed = 1
for _ = 1, n do
  seed = (seed * 421 + 54773) % 4999999
  local word = seed % 40000
  local key = word * word % 9999991 + 1
  local place = find(keys, size, key)
  keys[place] = key
  counts[place] = counts[place] + 1
end

local check = 0
for i = 1, size do check = (check * 31 + counts[i]) % 1000003 end
print(check)
