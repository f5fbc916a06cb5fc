local function insert(keys, left, right, count, key)
  local node, parent = 1, nil
  while node do
    if key == keys[node] then return count end
    parent = node
    if key < keys[node] then node = left[node] else node = right[node] end
  end

  count = count + 1
  keys[count], left[count], right[count] = key, false, false
  if key < keys[parent] then left[parent] = count else right[parent] = count end
  return count
end

local function sum_of_depths(left, right, node, depth)
  if not node then return 0 end
  local below = sum_of_depths(left, right, left[node], depth + 1)
  return depth + below + sum_of_depths(left, right, right[node], depth + 1)
end

local n = io.read("*n")
local most = 10000
local keys, left, right = {math.floor(most / 2)}, {false}, {false}
local count = 1
local seed = 1
for _ = 1, n do
  seed = (seed * 421 + 54773) % 4999999
  count = insert(keys, left, right, count, seed % most)
end
print(sum_of_depths(left, right, 1, 0))
