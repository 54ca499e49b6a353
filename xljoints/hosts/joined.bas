Public Function XljJoined(first, rest)
    Dim joined(), i As Long, count As Long
    count = UBound(first) + 1
    ReDim joined(0 To count + UBound(rest) - LBound(rest))
    For i = 0 To UBound(joined)
        If i < count Then
            Store joined(i), first(i)
        Else
            Store joined(i), rest(LBound(rest) + i - count)
        End If
    Next
    XljJoined = joined
End Function

' A range must stay an object: plain assignment would take its rounded .Value.
Private Sub Store(target, item)
    If IsObject(item) Then
        Set target = item
    Else
        target = item
    End If
End Sub
