from datetime import datetime
from enum import Enum
from typing import List, Optional

from pydantic import BaseModel


class Status(str, Enum):
    draft = "draft"
    published = "published"
    archived = "archived"


class OrderBy(str, Enum):
    id = "id"
    title = "title"
    price = "price"
    created_at = "created_at"


class Order(str, Enum):
    asc = "asc"
    desc = "desc"


class FromRow(BaseModel):
    class Config:
        orm_mode = True


class User(FromRow):
    id: int
    email: str


class Item(FromRow):
    id: int
    title: str
    description: Optional[str] = None
    price: float
    quantity: Optional[int] = None
    status: Status
    is_active: bool
    owner_id: int
    created_at: datetime


class Page(BaseModel):
    items: List[Item]
    total: int
    page: int
    size: int
    pages: int
