"""An application in the style of FastAPI's tutorial, with six planted slips. FIXED=1 removes them."""

import math
import os
import socket
from datetime import datetime, timezone
from typing import List, Optional

import uvicorn
from fastapi import Depends, FastAPI, HTTPException, Query
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm
from sqlalchemy import func, or_

from database import ItemRow, UserRow, open_session, seed
from schemas import Item, Order, OrderBy, Page, Status, User

FIXED = os.environ.get("FIXED") == "1"
TOKEN = "demo-token-0123456789"

# Slip 1: any integer reaches the database.
SKIP = Query(0, ge=0, le=2**31) if FIXED else 0
LIMIT = Query(100, ge=1, le=100) if FIXED else 100


def ordered(query, *columns):
    # Slip 2: nothing breaks ties.
    return query.order_by(*columns, ItemRow.id) if FIXED else query.order_by(*columns)


def given(value):
    # Slip 3: `if value:` takes false and 0 for absent.
    return value is not None if FIXED else bool(value)


def contains(column, text):
    # Slip 4: % and _ are wildcards.
    return func.lower(column).contains(text.lower(), autoescape=True) if FIXED else column.ilike(f"%{text}%")


def page_count(total, size):
    # Slip 5: a last page that is not full is not counted.
    return math.ceil(total / size) if FIXED else total // size


def owned_by(query, user_id):
    # Slip 6: the parent is forgotten.
    return query.filter(ItemRow.owner_id == user_id) if FIXED else query


def naive_utc(moment):
    return moment.astimezone(timezone.utc).replace(tzinfo=None) if moment.tzinfo else moment


def require_token(token: str = Depends(OAuth2PasswordBearer(tokenUrl="token"))):
    if token != TOKEN:
        raise HTTPException(401, "Could not validate credentials", {"WWW-Authenticate": "Bearer"})


app = FastAPI(title="Shop")
LOGGED_IN = [Depends(require_token)]


@app.post("/token")
def login(form: OAuth2PasswordRequestForm = Depends()):
    if (form.username, form.password) != ("demo", "demo"):
        raise HTTPException(400, "Incorrect username or password")
    return {"access_token": TOKEN, "token_type": "bearer"}


@app.get("/users/", response_model=List[User], dependencies=LOGGED_IN)
def read_users(skip: int = SKIP, limit: int = LIMIT, session=Depends(open_session)):
    return session.query(UserRow).offset(skip).limit(limit).all()


@app.get("/items/", response_model=List[Item], dependencies=LOGGED_IN)
def read_items(skip: int = SKIP, limit: int = LIMIT, session=Depends(open_session)):
    return ordered(session.query(ItemRow)).offset(skip).limit(limit).all()


@app.get("/users/{user_id}/items/", response_model=List[Item], dependencies=LOGGED_IN)
def read_user_items(user_id: int, skip: int = SKIP, limit: int = LIMIT, session=Depends(open_session)):
    return ordered(owned_by(session.query(ItemRow), user_id)).offset(skip).limit(limit).all()


@app.get("/products", response_model=Page, dependencies=LOGGED_IN)
def list_products(
    page: int = Query(1, ge=1),
    size: int = Query(50, ge=1, le=100),
    q: Optional[str] = None,
    title: Optional[str] = None,
    status: Optional[Status] = None,
    is_active: Optional[bool] = None,
    owner_id: Optional[int] = None,
    min_price: Optional[float] = None,
    max_price: Optional[float] = None,
    created_after: Optional[datetime] = None,
    order_by: OrderBy = OrderBy.id,
    order: Order = Order.asc,
    session=Depends(open_session),
):
    query = session.query(ItemRow)
    if q:
        query = query.filter(or_(contains(ItemRow.title, q), contains(ItemRow.description, q)))
    if title:
        query = query.filter(contains(ItemRow.title, title))
    if status:
        query = query.filter(ItemRow.status == status.value)
    if given(is_active):
        query = query.filter(ItemRow.is_active == is_active)
    if given(owner_id):
        query = query.filter(ItemRow.owner_id == owner_id)
    if given(min_price):
        query = query.filter(ItemRow.price >= min_price)
    if given(max_price):
        query = query.filter(ItemRow.price <= max_price)
    if created_after:
        query = query.filter(ItemRow.created_at > naive_utc(created_after))

    total = query.count()
    column = getattr(ItemRow, order_by.value)
    query = ordered(query, column.desc() if order == Order.desc else column)
    items = query.offset((page - 1) * size).limit(size).all()
    return {"items": items, "total": total, "page": page, "size": size, "pages": page_count(total, size)}


seed()
listener = socket.create_server(("127.0.0.1", int(os.environ.get("PORT", 0))))
# Without this, each answer on a kept connection waits for a delayed acknowledgement.
listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
print(f"Ready on http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
uvicorn.Server(uvicorn.Config(app)).run(sockets=[listener])
