local function is_safe(columns, row, column)
  for r = 1, row - 1 do
    local c = columns[r]
    if c == column or c - r == column - row or c + r == column + row then return false end
  end
  return true
end

local function place(columns, n, row)
  if row > n then return 1 end
  local count = 0
  for column = 1, n do
    if is_safe(columns, row, column) then
      columns[row] = column
      count = count + place(columns, n, row + 1)
    end
  end
  return count
end

print(place({}, io.read("*n"), 1))
