select word from words order by rowid
