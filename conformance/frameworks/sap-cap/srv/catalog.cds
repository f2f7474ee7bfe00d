service Catalog {
  @cds.query.limit: { default: 50, max: 100 }
  entity Items {
    key id    : Integer;
    name      : String;
    status    : String;
    city      : String;
    qty       : Integer;
    active    : Boolean;
    createdAt : Timestamp;
  }
}
