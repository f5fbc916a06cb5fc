-- LuaJIT has no integer division.
local floor = math.floor

local function sort(a, low, high)
  if low >= high then return end
  local pivot = a[floor((low + high) / 2)]
  local i, j = low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i = i + 1
      j = j - 1
    end
  end
  sort(a, low, j)
  sort(a, i, high)
end

local n = io.read("*n")
local a = {}
local seed = 1
for i = 1, n do
  seed = (seed * 421 + 54773) % 4999999
  a[i] = seed
end
sort(a, 1, n)

local check = 0
for i = 1, n do check = (check * 31 + a[i]) % 1000003 end
print(check)
